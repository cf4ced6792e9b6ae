SELECT pair FROM asked_meetings WHERE direction = 2
