localizations:
  en: "Sold! Keep the wick short."
  es: "¡Vendido! No dejes crecer la mecha."
