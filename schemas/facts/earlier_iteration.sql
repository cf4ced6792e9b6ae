SELECT pair, first_loop, first_iteration, first_ended FROM asked_meetings
