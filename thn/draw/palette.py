"""The colours of a standalone drawing, on white.

Blue and vermilion are from Okabe and Ito's palette, and stay apart under every common kind of
colour blindness. No meaning rests on colour alone.
"""

PAPER = "#ffffff"
INK = "#1f2933"
MUTED = "#59636e"
HYBRID = "#0072b2"
NON_TEMPORAL = "#d55e00"
