"""From results to what a reader is shown, in order. The templates only lay it out."""
