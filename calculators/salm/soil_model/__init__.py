"""RothC as SALM applies it: its inputs, its runs, and what the report shows of them."""
