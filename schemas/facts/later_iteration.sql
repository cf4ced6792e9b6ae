SELECT pair, second_loop, second_iteration, second_begun FROM asked_meetings
