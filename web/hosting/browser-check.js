// Tells the visitor when the page cannot run. Written in the JavaScript of 2009, so that any browser can say so.
(function () {
  // The smallest module with a vector and a try block: the core is compiled with SIMD and WebAssembly exceptions.
  var PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 10, 1, 8, 1, 1, 123, 6, 64, 25, 11, 11];

  var TOO_OLD =
    'This browser cannot run arosm, which needs WebAssembly and other features of browsers from 2023 on. ' +
    'Open it in a current Chrome, Edge, Firefox or Safari, with WebAssembly allowed.';
  var NOT_SERVED =
    'arosm could not start here. This page needs a web server and, in a sandboxed frame, allow-same-origin. ' +
    'The one-file app, arosm.html, needs neither.';
  var NOT_LOADED = 'arosm could not start. Check the connection and reload the page, or try a newer browser.';

  function isCapable() {
    return (
      typeof WebAssembly === 'object' &&
      typeof Worker === 'function' &&
      'adoptedStyleSheets' in document &&
      WebAssembly.validate(new Uint8Array(PROBE))
    );
  }

  function show(text) {
    var message = document.createElement('p');
    message.setAttribute('role', 'alert');
    message.style.cssText = 'margin:0;padding:24px;background:#fcecea;color:#1c2330;font:17px/1.5 sans-serif';
    message.appendChild(document.createTextNode(text));
    document.body.insertBefore(message, document.body.firstChild);
  }

  var isSeparateFile = Boolean(document.currentScript && document.currentScript.src);
  var hasFailed = false;
  window.addEventListener('error', noteFailure, true);

  function noteFailure(event) {
    if (event.target === window || event.target.tagName === 'SCRIPT') hasFailed = true;
  }

  window.addEventListener('load', function () {
    if (!isCapable()) return show(TOO_OLD);
    if (!hasFailed || document.querySelector('.arosm') || window.customElements.get('ar-osm')) return;
    show(isSeparateFile && (window.origin === 'null' || location.protocol === 'file:') ? NOT_SERVED : NOT_LOADED);
  });
})();
