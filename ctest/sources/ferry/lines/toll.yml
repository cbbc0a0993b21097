localizations:
  en: "That is {{ toll }} pence."
  de: "Das macht {{ toll }} Pfennig."
