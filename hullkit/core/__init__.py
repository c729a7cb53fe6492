"""What every analysis shares: checks, results, tables, plots and drawings."""
