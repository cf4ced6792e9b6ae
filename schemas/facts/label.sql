SELECT label, parent, thread_offset, span, barrier_interval FROM labels SEMI JOIN scope USING (label)
