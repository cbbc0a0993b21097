localizations:
  en: "Mind the ditch on your way home, then."
  es: "Pues cuidado con la zanja al volver a casa."
overrides:
  - id: offended
    condition: patience < 0
    localizations:
      en: "Enough! I would sooner carry it to the next town."
      es: "¡Basta! Antes me lo llevo al pueblo siguiente."
