SELECT label, parent, thread_offset, span, barrier_interval FROM rows_in_scope('labels')
