# Every setting is optional. docs/settings.md lists them all.
title: Looseleaf
description: Notes on publishing from a folder of Markdown, for readers who can answer back.
timezone: UTC
locale: en-GB
newsletter:
  collections: [blog]
