"""Carpool's own formats.

Start at scenario_file.py, which converts a scenario to and from plain data and TOML. link.py packs
the same data into a share link. typed.py reads updates typed as `+ Ann Bo`, with the help of the
row reader in tables/.
"""
