"""Records a verified period under seals/, restates it, and hands its files to the site."""
