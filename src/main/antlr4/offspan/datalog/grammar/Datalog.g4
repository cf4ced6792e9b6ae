// The part of Soufflé's language that the embedded engine evaluates. Tokens that only the rest of
// the language uses are FOREIGN: they are refused by name before parsing starts.
grammar Datalog;

program : item* EOF ;

item : typeDeclaration | relationDeclaration | directive | clause | include | once | pragma ;

typeDeclaration
    : TYPE name=NAME (('<:' | '=') bases+=NAME ('|' bases+=NAME)* branch='{'?)?
    | (NUMBER_TYPE | SYMBOL_TYPE) name=NAME
    ;

relationDeclaration : DECL NAME (',' NAME)* '(' (column (',' column)*)? ')' qualifier* ;
column : name=NAME ':' type=NAME ;
qualifier : HINT | INLINE | IO_QUALIFIER ;

directive : IO_DIRECTIVE NAME (',' NAME)* ('(' (parameter (',' parameter)*)? ')')? ;
parameter : key=NAME '=' value=(STRING | NAME | NUMBER | TRUE | FALSE) ;

include : INCLUDE path=STRING | path=HASH_INCLUDE ;
once : ONCE ;
pragma : PRAGMA key=STRING STRING? ;

clause : atom (',' atom)* (subsumes='<=' atom)? (':-' disjunction)? '.' plan? ;
plan : PLAN order (',' order)* ;
order : NUMBER ':' '(' (NUMBER (',' NUMBER)*)? ')' ;

disjunction : conjunction (';' conjunction)* ;
conjunction : literal (',' literal)* ;

literal
    : atom                                                      # atomLiteral
    | '!' literal                                               # negation
    | op=('match' | 'contains') '(' term ',' term ')'           # textTest
    | (TRUE | FALSE)                                            # truth
    | '(' disjunction ')'                                       # group
    | term op=('=' | '!=' | '<' | '<=' | '>' | '>=') term       # comparison
    ;

atom : NAME '(' (term (',' term)*)? ')' ;

term
    : value=(NAME | '_' | NUMBER | STRING)                      # leaf
    | '(' term ')'                                              # parenthesised
    | 'as' '(' term ',' NAME ')'                                # cast
    | op=FUNCTOR '(' (term (',' term)*)? ')'                    # call
    | op=('min' | 'max') '(' term (',' term)+ ')'               # extremum
    | op=('count' | 'sum' | 'min' | 'max') term? ':' ('{' disjunction '}' | atom) # aggregate
    | <assoc=right> term op='^' term                            # binary
    | op=('-' | 'bnot' | 'lnot') term                           # unary
    | term op=('*' | '/' | '%') term                            # binary
    | term op=('+' | '-') term                                  # binary
    | term op=('bshl' | 'bshr' | 'bshru') term                  # binary
    | term op='band' term                                       # binary
    | term op='bxor' term                                       # binary
    | term op='bor' term                                        # binary
    | term op='land' term                                       # binary
    | term op='lxor' term                                       # binary
    | term op='lor' term                                        # binary
    ;

// A directive's keyword takes the blank after it, so that `a(1).input_b(2).` is two facts.
DECL : '.decl' BLANK ;
TYPE : '.type' BLANK ;
NUMBER_TYPE : '.number_type' BLANK ;
SYMBOL_TYPE : '.symbol_type' BLANK ;
IO_DIRECTIVE : ('.input' | '.output' | '.printsize') BLANK ;
INCLUDE : '.include' BLANK ;
PRAGMA : '.pragma' BLANK ;
PLAN : '.plan' BLANK ;
HASH_INCLUDE : '#' [ \t]* 'include' [ \t]* ('"' ~["\n]* '"' | '<' ~[>\n]* '>') ;
ONCE : '.once' | '#' [ \t]* 'pragma' [ \t]+ 'once' ;

FOREIGN
    : ('.comp' | '.init' | '.override' | '.functor' | '.limitsize' | '.lattice') BLANK
    | '#' [ \t]* [a-z]*
    | '[' | '$' | '@' | 'nil' | 'eqrel' | 'choice-domain' | 'debug_delta'
    | 'mean' | 'ord' | 'autoinc' | 'recursive_iteration_cnt' | 'to_float' | 'to_unsigned'
    | '__FILE__' | '__LINE__' | '__INCL__'
    ;
FLOAT : DIGITS '.' DIGITS ;
UNSIGNED : INTEGER 'u' ;

HINT : 'no_inline' | 'magic' | 'no_magic' | 'brie' | 'btree' | 'btree_delete' | 'overridable' ;
INLINE : 'inline' ;
IO_QUALIFIER : 'input' | 'output' | 'printsize' ;
FUNCTOR : 'cat' | 'strlen' | 'substr' | 'to_number' | 'to_string' | 'range' ;
TRUE : 'true' ;
FALSE : 'false' ;

NUMBER : INTEGER | DIGITS '.' DIGITS '.' DIGITS '.' DIGITS ;
NAME : [_?a-zA-Z] [_?a-zA-Z0-9]* ;
STRING : '"' ('\\' ~'\n' | ~["\\\n])* '"' ;

DOC_COMMENT : '///' ~'\n'* -> channel(HIDDEN) ;
COMMENT : ('//' ~'\n'* | '/*' .*? '*/') -> skip ;
SPACE : BLANK+ -> skip ;
STRAY : '/*' | . ;

fragment BLANK : [ \t\r\n\f\u000B] ;
fragment DIGITS : [0-9]+ ;
fragment INTEGER : DIGITS | '0x' [0-9a-fA-F]+ | '0b' [01]+ ;
