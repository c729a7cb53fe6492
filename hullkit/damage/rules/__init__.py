"""What each damage rule prescribes."""
