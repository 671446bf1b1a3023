"""Dated logs, and the instruments that measured them."""
