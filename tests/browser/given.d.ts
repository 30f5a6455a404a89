// What totem declares before the scripts in src/theme.
declare const lost: string;
