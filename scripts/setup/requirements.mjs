import { existsSync } from 'node:fs';
import { findProgram } from '../find-program.mjs';
import { outputOf } from '../shell.mjs';

/**
 * @typedef {object} Requirement
 * @property {string} name What to install, in words.
 * @property {() => unknown} isPresent
 * @property {string[]} apt Debian's or Ubuntu's package: the first that the system offers.
 * @property {boolean} [optional] The work goes on without it: with a download, another font, or more time.
 */

/** @returns {string | undefined} */
export const findChromium = () => process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

/**
 * The same engine without the browser around it, which the tests run in less time.
 * @returns {string | undefined}
 */
export const findHeadlessChromium = () => process.env.CHROMIUM ?? findProgram('chromium-headless-shell');

/** @returns {string | undefined} */
export const findFirefox = () => process.env.FIREFOX ?? findProgram('firefox-esr', 'firefox');

/** @type {(name: string, command: string, apt?: string) => Requirement} */
const program = (name, command, apt = command) => ({ name, isPresent: () => findProgram(command), apt: [apt] });

/** @type {(name: string, header: string, apt: string) => Requirement} */
const library = (name, header, apt) => ({
  name,
  isPresent: () => ['/usr/include', '/usr/local/include'].some((folder) => existsSync(`${folder}/${header}`)),
  apt: [apt],
  optional: true,
});

/** @type {(family: string, apt: string) => Requirement} */
const font = (family, apt) => ({
  name: `the font ${family}`,
  isPresent: () => outputOf('fc-list', [family]),
  apt: [apt],
  optional: true,
});

/** @type {(name: string) => Requirement} */
const rPackage = (name) => ({
  name: `the R package ${name}`,
  isPresent: () => outputOf('Rscript', ['-e', `cat(system.file(package = "${name}"))`]),
  apt: [`r-cran-${name.toLowerCase()}`],
});

/** @type {Requirement[]} */
export const FOR_BUILD = [
  program('Emscripten (emsdk, from https://emscripten.org)', 'emcmake', 'emscripten'),
  program('CMake', 'cmake'),
  { name: 'Ninja or Make', isPresent: () => findProgram('ninja', 'make'), apt: ['ninja-build'] },
  library('Eigen', 'eigen3/Eigen/Core', 'libeigen3-dev'),
  library('LBFGS++', 'LBFGSB.h', 'liblbfgspp-dev'),
];

/** @type {Requirement[]} */
export const FOR_NATIVE = [
  { name: 'a C++20 compiler', isPresent: () => findProgram('c++', 'cl'), apt: ['g++'] },
  library('GoogleTest', 'gtest/gtest.h', 'libgtest-dev'),
  library('GoogleMock', 'gmock/gmock.h', 'libgmock-dev'),
];

/** @type {Requirement[]} */
export const FOR_BROWSER = [
  {
    name: 'Chromium or Chrome (on PATH, or named by CHROMIUM)',
    isPresent: findChromium,
    apt: ['chromium', 'chromium-browser'],
  },
  {
    name: 'Chromium’s headless shell',
    isPresent: findHeadlessChromium,
    apt: ['chromium-headless-shell'],
    optional: true,
  },
  // The tests of the layout measure text, and a bare Debian has neither the page's font nor one for equations.
  font('Inter', 'fonts-inter'),
  font('DejaVu Sans', 'fonts-dejavu-core'),
  font('DejaVu Math TeX Gyre', 'fonts-dejavu-extra'),
];

/** @type {Requirement} */
export const FIREFOX = {
  name: 'Firefox (on PATH, or named by FIREFOX)',
  isPresent: findFirefox,
  apt: ['firefox-esr', 'firefox'],
};

/** WebKit is Safari's engine. Its GTK port needs a display, even to be driven. */
export const FOR_WEBKIT = [
  program('WebKitGTK’s WebDriver', 'WebKitWebDriver', 'webkit2gtk-driver'),
  program('Xvfb', 'xvfb-run', 'xvfb'),
  program('xauth', 'xauth'),
];

/** @type {Requirement[]} */
export const FOR_R = [program('R', 'Rscript', 'r-base-core'), ...['VGAM', 'nnet', 'ordinal'].map(rPackage)];

export const MSM = rPackage('msm');

/** @type {Requirement[]} */
export const FOR_LATEX = [
  program('pdflatex', 'pdflatex', 'texlive-latex-base'),
  {
    name: 'the LaTeX package booktabs',
    isPresent: () => outputOf('kpsewhich', ['booktabs.sty']),
    apt: ['texlive-latex-recommended'],
  },
];

/** @type {Requirement} */
export const CCACHE = { ...program('ccache', 'ccache'), optional: true };

/** @type {Requirement[]} */
export const FOR_LINT = [program('clang-format', 'clang-format'), program('clang-tidy', 'clang-tidy')];
