// Holds the style sheets to the oldest Safari that the explorer supports.

export default {
  plugins: ["stylelint-browser-compat"],
  rules: {
    "max-nesting-depth": 0,
    // The plugin reads no values. Safari drops this shorthand if it has more than one.
    "declaration-property-value-disallowed-list": { "text-decoration": [/\s/] },
    "function-disallowed-list": ["light-dark"],
    "plugin/browser-compat": [
      true,
      {
        browserslist: ["safari 16.4", "ios_saf 16.4"],
        allow: {
          // The pages work as well where these are ignored.
          features: [
            "properties.accent-color",
            "properties.resize",
            "properties.scrollbar-width",
            "selectors.-moz-range-thumb",
            // Safari has long had this, although MDN's data says otherwise.
            "selectors.-webkit-slider-thumb",
          ],
        },
      },
    ],
  },
};
