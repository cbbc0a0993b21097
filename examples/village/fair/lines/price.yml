localizations:
  en: "It is yours for {{ price }} pence."
  es: "Es tuyo por {{ price }} peniques."
overrides:
  - id: final
    condition: patience == 0
    localizations:
      en: "{{ price }} pence, and not a farthing less."
      es: "{{ price }} peniques, y ni uno menos."
