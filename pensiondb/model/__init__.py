"""The valuation: frames in, frames out, no I/O."""
