"""What a build writes: the site, the PDF, the JSON and the ledger."""
