# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings for the manual."""

project = "vfd"
author = "The vfd developers"
html_title = "vfd: Linux driver for vacuum fluorescent displays"
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
highlight_language = "none"
nitpicky = True
