// What totem declares before the scripts in src/theme.
declare const lost: string;
declare const copy: string;
declare const copied: string;
