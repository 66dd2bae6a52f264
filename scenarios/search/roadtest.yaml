uapbev.overtaking: never
criteria.min-gap: 0.5
