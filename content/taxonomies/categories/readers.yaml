title: Readers
description: Members, comments, and who gets to see what.
