"""What a student does: choose a problem, give its data, work it, and practise."""
