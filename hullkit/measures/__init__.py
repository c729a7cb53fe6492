"""The facts that rules hang on, each computed once: draughts, lengths, breadth, decks, bulkheads and deadweight."""
