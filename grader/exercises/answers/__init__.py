"""What a student types: the fields of an answer, and how one text is divided among them."""
