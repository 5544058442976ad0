"""The reading of words that headers and notes share: sentences, and the signs that they give to forces."""
