SELECT segment, object FROM touches
