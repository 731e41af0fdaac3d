"""Other languages, each read into SBML."""
