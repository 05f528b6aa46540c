;;; eglot-test.el --- Follow the manual's snippet for Emacs  -*- lexical-binding: t -*-

;; Run by make e2e-emacs, with zls on the PATH.

(require 'ert)
(require 'package)
(require 'seq)

(package-initialize)

(defconst zipper-test-manual (expand-file-name "../../docs/editors.md" (file-name-directory load-file-name)))
(defconst zipper-test-patience (/ (string-to-number (or (getenv "ZIPPER_PATIENCE_MS") "120000")) 1000.0))

(with-temp-buffer
  (insert-file-contents zipper-test-manual)
  (re-search-forward "^```elisp\n")
  (let ((start (point)))
    (re-search-forward "^```$")
    (eval-region start (match-beginning 0))))

(defun zipper-test-wait (what condition)
  "Return the first value of CONDITION that is not nil, or fail for want of WHAT."
  (let ((deadline (+ (float-time) zipper-test-patience))
        (buffer (current-buffer))
        result)
    (while (not (setq result (with-current-buffer buffer (funcall condition))))
      (when (> (float-time) deadline)
        (ert-fail (list "timed out waiting for" what (zipper-test-messages))))
      (accept-process-output nil 0.05))
    result))

(defun zipper-test-messages ()
  "Return the texts of the buffer's diagnostics."
  (mapcar #'flymake-diagnostic-text (flymake-diagnostics)))

(defun zipper-test-see (pattern)
  "Wait for a diagnostic that matches PATTERN."
  (zipper-test-wait pattern
                    (lambda ()
                      ;; A batch Emacs is never idle, which is when it would do these two.
                      (eglot--signal-textDocument/didChange)
                      (flymake-start)
                      (seq-some (lambda (text) (string-match-p pattern text)) (zipper-test-messages)))))

(defun zipper-test-go (text)
  "Put point at the start of the first TEXT."
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(defun zipper-test-act (title)
  "Pick the code action whose title begins with TITLE from the menu at point."
  (cl-letf (((symbol-function 'completing-read)
             (lambda (_prompt items &rest _)
               (or (car (all-completions title items))
                   (ert-fail (list title "is not among" (all-completions "" items)))))))
    (eglot-code-actions (point) (point) nil t)))

(defmacro zipper-test-with-file (text &rest body)
  "Open a new .zl file that holds TEXT, and run BODY once Eglot has connected."
  (declare (indent 1))
  `(let* ((folder (make-temp-file "zipper" t))
          (file (expand-file-name "a.zl" folder))
          (last-nonmenu-event t))
     (write-region ,text nil file nil 'quietly)
     (with-current-buffer (find-file file)
       (unwind-protect
           (progn
             (run-hooks 'post-command-hook)
             (zipper-test-wait "the server" (lambda () (eglot-managed-p)))
             ,@body)
         (when (eglot-current-server)
           (eglot-shutdown (eglot-current-server) nil zipper-test-patience))
         (set-buffer-modified-p nil)
         (kill-buffer)
         (delete-directory folder t)))))

(ert-deftest zipper-finding-is-shown-replayed-and-stepped ()
  (zipper-test-with-file "x := 1\nx := x + 1\nassert x = 3\n"
    (should (eq major-mode 'zipper-mode))
    (zipper-test-see "`x = 3` is false")
    (zipper-test-go "assert")
    (zipper-test-act "Replay")
    (zipper-test-see "▶.*x = 2")
    (zipper-test-act "Rewind")
    (zipper-test-act "Next")
    (zipper-test-see "▶.*x = 1")))

(ert-deftest zipper-edits-are-checked ()
  (zipper-test-with-file "/* 𐐀 */ x := 1\nassert x = 3\n"
    (zipper-test-see "is false (x = 1)")
    (zipper-test-go "1")
    (insert "4")
    (zipper-test-see "is false (x = 41)")))

(ert-deftest zipper-hover-rename-and-format ()
  (zipper-test-with-file "x:=1\nwhile x<3 do\nx:=x+1\nend\n"
    (zipper-test-go "while")
    (let (hover)
      (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
      (should (string-match-p "Zipper path" (zipper-test-wait "the hover" (lambda () hover)))))
    (zipper-test-go "x")
    (eglot-rename "count")
    (eglot-format-buffer)
    (should (equal (buffer-string) "count := 1\nwhile count < 3 do\n  count := count + 1\nend\n"))))

;;; eglot-test.el ends here
