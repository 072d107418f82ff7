export interface Caption {
  headline: string;
  details: string[];
}
