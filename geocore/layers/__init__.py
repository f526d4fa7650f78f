"""From records to layers: columns named and typed as ``fields`` declares, with WKB shapes."""
