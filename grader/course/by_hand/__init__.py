"""Work that needs a person: written steps, their files, and students' queries."""
