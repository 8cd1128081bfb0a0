"""The capacity of a reservoir, after Hosoi and Murakami. Numbers in brackets are their equations."""
