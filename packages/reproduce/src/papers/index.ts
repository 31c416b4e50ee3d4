import type { Paper } from '../paper.js';
import { alSaifAlHumedi } from './al-saif-al-humedi.js';
import { baiZhong } from './bai-zhong.js';
import { dennisHudson } from './dennis-hudson.js';
import { dongZhong } from './dong-zhong.js';
import { duanWangZhong } from './duan-wang-zhong.js';
import { guptaKouatchouZhang } from './gupta-kouatchou-zhang.js';
import { hsiehYangYou } from './hsieh-yang-you.js';
import { jhaBieniasz } from './jha-bieniasz.js';
import { jhaKumar } from './jha-kumar.js';
import { jhaPolar } from './jha-polar.js';
import { jhaSingh } from './jha-singh.js';
import { mackinnonJohnson } from './mackinnon-johnson.js';
import { mohantyDhall } from './mohanty-dhall.js';
import { pandeyBatarseh } from './pandey-batarseh.js';
import { peng } from './peng.js';
import { rajuSekhar } from './raju-sekhar.js';
import { sanyasirajuMishra } from './sanyasiraju-mishra.js';
import { tianDai } from './tian-dai.js';
import { zhangFang } from './zhang-fang.js';
import { zhongShen } from './zhong-shen.js';
import { zhongTatineni } from './zhong-tatineni.js';
import { zhong } from './zhong.js';
import { zouZhong } from './zou-zhong.js';

/** From two-point problems, through elliptic ones, to hypersonic flow. */
export const papers: readonly Paper[] = [
  peng,
  mohantyDhall,
  pandeyBatarseh,
  zhangFang,
  jhaBieniasz,
  guptaKouatchouZhang,
  jhaKumar,
  jhaPolar,
  jhaSingh,
  dennisHudson,
  mackinnonJohnson,
  rajuSekhar,
  tianDai,
  sanyasirajuMishra,
  hsiehYangYou,
  alSaifAlHumedi,
  zhong,
  zhongTatineni,
  baiZhong,
  dongZhong,
  duanWangZhong,
  zhongShen,
  zouZhong,
];
