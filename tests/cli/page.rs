//! The exported page, in real Chromium.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::programs::pellucid;

/// Chromium on one local page, driven through its debugging pipe.
struct Browser {
    process: Child,
    answers: BufReader<ChildStdout>,
    tab: Value,
    calls: u64,
    _folder: tempfile::TempDir,
}

impl Browser {
    fn showing(html: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let page = folder.path().join("talk.html");
        std::fs::write(&page, html).unwrap();
        // The sandbox cannot start under root. No name resolves, so the browser reaches nothing but the page.
        let script = r#"exec chromium --headless --no-sandbox --disable-gpu --disable-dev-shm-usage --remote-debugging-pipe \
            --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir="$0" 3<&0 4>&1 >&2"#;
        let mut shell = Command::new("sh");
        shell.args(["-c", script]).arg(folder.path().join("profile")).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = shell.stderr(Stdio::null()).spawn().unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Browser { process, answers, tab: Value::Null, calls: 0, _folder: folder };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}))["targetId"].take();
        browser.tab =
            browser.call("Target.attachToTarget", json!({"targetId": target, "flatten": true}))["sessionId"].take();
        browser.call("Page.navigate", json!({"url": format!("file://{}", page.display())}));
        while browser.value("location.protocol + document.readyState") != "file:complete" {}
        browser
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut message = json!({"id": self.calls, "method": method, "params": parameters});
        if !self.tab.is_null() {
            message["sessionId"] = self.tab.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{message}\0").expect("Chromium runs; `make test` installs it");
        loop {
            let mut bytes = Vec::new();
            self.answers.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "Chromium has ended; `make test` installs it");
            let mut answer: Value = serde_json::from_slice(&bytes).unwrap();
            if answer["id"] == self.calls {
                return answer["result"].take();
            }
        }
    }

    fn value(&mut self, script: &str) -> Value {
        self.call("Runtime.evaluate", json!({"expression": script, "returnByValue": true}))["result"]["value"].take()
    }

    /// The text that a reader sees.
    fn text(&mut self) -> String {
        self.value("document.body.innerText").as_str().unwrap().to_owned()
    }

    fn press(&mut self, key: &str) -> String {
        self.call("Input.dispatchKeyEvent", json!({"type": "keyDown", "key": key}));
        self.text()
    }

    fn click(&mut self, id: &str) -> String {
        let place = self.value(&format!("document.getElementById('{id}').getBoundingClientRect().toJSON()"));
        let [x, y] = ["x", "y"].map(|axis| place[axis].as_f64().unwrap() + 9.0);
        for kind in ["mousePressed", "mouseReleased"] {
            self.call(
                "Input.dispatchMouseEvent",
                json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}),
            );
        }
        self.text()
    }

    fn resize(&mut self, width: u32, height: u32) {
        let metrics = json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", metrics);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // It ends when its pipe closes, and must have ended before its folder goes.
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}

fn exported(file: &str, input: &str) -> String {
    let ran = pellucid(&["export", file, "--format", "html"], input);
    assert_eq!(ran.status, 0, "{}", ran.errors);
    ran.output
}

#[test]
fn the_cattle_tour_is_a_small_page_that_works_on_a_desk_a_phone_and_paper() {
    let html = exported("cattle", "");
    assert!(html.len() < 300_000 && !html.contains("http:") && !html.contains("https:"), "{}", html.len());
    let mut browser = Browser::showing(&html);
    browser.resize(1280, 800);
    let first = browser.text();
    assert!(first.contains("1 of 8") && first.contains("Archimedes asked") && !first.contains("under two kilobytes"));
    assert!(first.contains("x² − 4729494y² = 1") && first.contains("4 Certificate"), "{first}");
    assert!(browser.press("ArrowRight").contains("under two kilobytes"));
    assert!(browser.click("next").contains("3 of 8") && browser.click("back").contains("2 of 8"));
    assert!(browser.press("End").contains("8 of 8") && browser.press("ArrowLeft").contains("7 of 8"));
    let colors =
        "new Set([...document.querySelectorAll('.shown .wide span')].map(span => getComputedStyle(span).color)).size";
    assert!(browser.value(colors).as_u64().unwrap() >= 5);

    for (width, height, frame) in [(1280, 800, "wide"), (375, 667, "narrow")] {
        browser.resize(width, height);
        let frame = format!("document.querySelector('.shown .{frame}')");
        assert!(browser.value(&format!("parseFloat(getComputedStyle({frame}).fontSize)")).as_f64().unwrap() >= 11.0);
        let fits = format!("{frame}.offsetWidth > 0 && document.documentElement.scrollWidth <= {width}");
        assert_eq!(browser.value(&fits), true, "at {width}");
        // Every line ends at the same edge, whatever fonts its signs come from.
        let edges = format!("[...{frame}.querySelectorAll('i')].filter(i => '│┃'.includes(i.textContent))");
        let columns = format!("new Set({edges}.map(i => Math.round(i.getBoundingClientRect().x / 4))).size");
        assert!(browser.value(&columns).as_u64().unwrap() <= 8, "at {width}");
    }

    browser.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    let printed = browser.text();
    assert!(printed.contains("Archimedes asked") && printed.contains("To see all") && !printed.contains("Next"));
}

#[test]
fn a_caption_stays_text() {
    let caption = r#"<img src=x onerror="document.title='run'"></script>&amp;"#;
    let session = format!(r#"(version: 3, title: "</title><b>", problem: "xy = 6", actions: [Caption({caption:?})])"#);
    let mut browser = Browser::showing(&exported("-", &session));
    assert!(browser.text().contains(caption));
    assert_eq!(
        browser.value("[document.title, document.querySelectorAll('img, b').length]"),
        json!(["</title><b>", 0])
    );
}

#[test]
fn only_a_session_that_replays_becomes_a_page() {
    let certificate = pellucid(&["export", "tests/frozen/certificates-v1/pell.ron", "--format", "html"], "");
    assert!(certificate.status == 2 && certificate.errors.contains("not a session"), "{}", certificate.errors);
    let unmet = pellucid(
        &["export", "-", "--format", "html"],
        r#"(version: 3, problem: "xy = 6", actions: [Expect(Unsolvable)])"#,
    );
    assert!(unmet.status == 1 && unmet.output.is_empty() && unmet.errors.contains("action 1"), "{}", unmet.errors);
}
