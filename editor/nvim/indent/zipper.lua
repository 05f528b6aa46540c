if vim.b.did_indent then
  return
end
vim.b.did_indent = 1

vim.bo.indentexpr = "v:lua.require'zipper.indent'.of_line(v:lnum)"
-- Typing "first := 1" outdents at "fi", and the colon puts the line back.
vim.bo.indentkeys = "!^F,o,O,0},0),{,<:>,0=~end,0=~else,0=~elif,0=~fi,0=~od,0=~done,0=~case"
vim.b.undo_indent = "setlocal indentexpr< indentkeys<"
