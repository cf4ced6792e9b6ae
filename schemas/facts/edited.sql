SELECT relation FROM edited
