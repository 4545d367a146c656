import iso3166 from 'i18n-iso-countries/codes.json';

export type Language = 'en' | 'de';

interface Special {
  /** The codes that its certificates may carry, the usual one first. */
  certificates: string[];
  /** Absent if the name is that of the first code's region. */
  names?: [english: string, german: string];
}

const named = (certificates: string[], english: string, german: string): Special => ({
  certificates,
  names: [english, german],
});

/** The codes of Doc 9303-3 section 5 that ISO 3166 lacks or gives another meaning. */
const SPECIAL = new Map<string, Special>(
  Object.entries({
    D: { certificates: ['DE'] },
    GBD: named(['GB'], 'British Overseas Territories Citizen', 'Bürger britischer Überseegebiete'),
    GBN: named(['GB'], 'British National (Overseas)', 'Britischer Staatsangehöriger (Übersee)'),
    GBO: named(['GB'], 'British Overseas Citizen', 'Britischer Überseebürger'),
    GBS: named(['GB'], 'British Subject', 'Britischer Untertan'),
    GBP: named(['GB'], 'British Protected Person', 'Person unter britischem Schutz'),
    RKS: named(['KS', 'XK'], 'Kosovo', 'Kosovo'),
    EUE: named(['EU'], 'European Union', 'Europäische Union'),
    UNO: named(['UN', 'ZZ'], 'United Nations', 'Vereinte Nationen'),
    UNA: named(['UN', 'ZZ'], 'United Nations agency', 'Sonderorganisation der Vereinten Nationen'),
    UNK: named(['UN', 'ZZ'], 'Resident of Kosovo (UNMIK)', 'Einwohner des Kosovo (UNMIK)'),
    XOM: named(['XO'], 'Sovereign Military Order of Malta', 'Souveräner Malteserorden'),
    XPO: named(['XP'], 'Interpol', 'Interpol'),
    XXA: named([], 'Stateless', 'Staatenlos'),
    XXB: named([], 'Refugee (1951 Convention)', 'Flüchtling (Abkommen von 1951)'),
    XXC: named([], 'Refugee', 'Flüchtling'),
    XXX: named([], 'Unspecified nationality', 'Staatsangehörigkeit ungeklärt'),
    UTO: named(['UT'], 'Utopia', 'Utopia'),
    // Hong Kong and Macao issue under CHN, and their CSCAs have carried China's code.
    HKG: { certificates: ['HK', 'CN'] },
    MAC: { certificates: ['MO', 'CN'] },
    CHN: { certificates: ['CN', 'HK', 'MO'] },
  }),
);

const REGIONS = new Set(iso3166.map(([alpha2]) => alpha2));
const REGION_NAMES: Partial<Record<Language, Intl.DisplayNames>> = {};
const ALPHA_2 = new Map(iso3166.map(([alpha2 = '', alpha3 = '']) => [alpha3, alpha2]));

/** The country codes that may vouch for a state's code in the MRZ. None if it is not in the table. */
export function certificateCountries(mrzCode: string): string[] {
  const alpha2 = ALPHA_2.get(mrzCode);
  return SPECIAL.get(mrzCode)?.certificates ?? (alpha2 ? [alpha2] : []);
}

export function isMrzState(code: string): boolean {
  return SPECIAL.has(code) || ALPHA_2.has(code);
}

/** Whether a certificate's country code, in upper case, is in the table. */
export function isCertificateCountry(code: string): boolean {
  return REGIONS.has(code) || specialOf(code) !== undefined;
}

function specialOf(alpha2: string): Special | undefined {
  return [...SPECIAL.values()].find(({ certificates }) => certificates.includes(alpha2));
}

/** Spells out a code of the MRZ (`D`, `UTO`) or of a certificate (`DE`). An unknown one stays as it is. */
export function countryName(code: string, language: Language = 'en'): string {
  const upper = code.toUpperCase();
  const isRegion = REGIONS.has(upper);
  const special = isRegion ? undefined : (SPECIAL.get(upper) ?? specialOf(upper));
  if (special?.names) return special.names[language === 'de' ? 1 : 0];
  const region = isRegion ? upper : certificateCountries(upper)[0];
  if (!region) return code;
  REGION_NAMES[language] ??= new Intl.DisplayNames(language, { type: 'region' });
  return REGION_NAMES[language].of(region) ?? code;
}
