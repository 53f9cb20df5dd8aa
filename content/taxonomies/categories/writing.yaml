title: Writing
description: Getting words and pictures from a file to a page.
