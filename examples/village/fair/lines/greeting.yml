localizations:
  en: "A lantern, friend? The nights are drawing in."
  es: "¿Un farol, amigo? Ya anochece temprano."
overrides:
  - id: storm
    condition: storm
    localizations:
      en: "Step under the awning! This lantern burns in any weather."
      es: "¡Ponte bajo el toldo! Este farol alumbra aunque diluvie."
