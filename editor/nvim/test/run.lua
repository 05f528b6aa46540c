-- Runs each test of test/*_test.lua in a Neovim of its own, which has nothing but the plugin on its runtime path:
--
--   nvim --clean --headless -c "luafile editor/nvim/test/run.lua"
--
-- zls must be on the PATH. ZIPPER_TESTS, a Lua pattern, picks tests by name.
local folder = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
package.path = folder .. "/?.lua;" .. package.path

-- This Neovim only lends its terminal, and should not answer the queries of the one inside.
vim.o.eventignore = "all"

local function say(text)
  io.stdout:write(text, "\n")
end

local function run_all()
  local Editor = require("editor")
  local passed, failed = 0, 0
  say(vim.fn.execute("version"):match("NVIM %S+"))
  for _, file in ipairs(vim.fn.glob(folder .. "/*_test.lua", false, true)) do
    loadfile(file)(function(name, body)
      if not name:find(vim.env.ZIPPER_TESTS or "") then
        return
      end
      local ok, failure = xpcall(body, debug.traceback)
      local messages = Editor.quit_all()
      if
        ok
        and not messages:find("E%d+:")
        and not messages:find("stack traceback")
        and not messages:find("deprecated")
      then
        passed = passed + 1
        say("ok    " .. name)
      else
        failed = failed + 1
        say(("FAIL  %s\n%s\nmessages:\n%s"):format(name, failure or "Neovim showed an error", messages))
      end
    end)
  end
  say(("%d passed, %d failed"):format(passed, failed))
  return passed > 0 and failed == 0
end

local ran, result = xpcall(run_all, debug.traceback)
if not ran then
  say(result)
end
vim.cmd(ran and result and "qall!" or "cquit!")
