"""Training of the tagger and the constituency parser that ship in Stanza's format."""
