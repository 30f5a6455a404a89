// What totem declares before the scripts in src/theme and src/serve.
declare const lost: string;
declare const copy: string;
declare const copied: string;
declare const isMissing: boolean;
