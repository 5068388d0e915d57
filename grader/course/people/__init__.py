"""Who is in a course: rosters, invitations, join codes, students and staff."""
