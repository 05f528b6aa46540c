local test = ...
local Editor = require("editor")

local LINES = "vim.api.nvim_buf_get_lines(0, 0, -1, false)"

local function open(lines)
  return Editor.open(lines, { init = { "vim.g.loaded_zipper = 1" } })
end

--- Each case is a line, a word in it, and the standard group that colours that word.
local function assert_colours(cases)
  local nvim = open(vim.tbl_map(function(case)
    return case[1]
  end, cases))
  for lnum, case in ipairs(cases) do
    local line, word, wanted = unpack(case)
    local first, last = line:find(word, 1, true)
    for _, column in ipairs({ first, last + vim.str_utf_start(line, last) }) do
      local group = nvim:eval(("vim.fn.synIDattr(vim.fn.synID(%d, %d, 0), 'name')"):format(lnum, column))
      local link = group ~= "" and nvim:eval(("vim.fn.execute('highlight %s')"):format(group)):match("links to (%a+)")
      assert((link or "plain") == wanted, ("%s in %q is %s, not %s"):format(word, line, link or "plain", wanted))
    end
  end
end

test("a .zl file gets its file type and comment string", function()
  open({}):wait_for("{ vim.bo.filetype, vim.bo.commentstring }", { "zipper", "// %s" })
end)

test("every spelling is coloured, in either case", function()
  local cases = {}
  for group, words in pairs({
    Conditional = "if then elif else",
    Repeat = "while",
    Keyword = "do end fi od done atomic await assert skip any in and or not",
    StorageClass = "const array exclusive local thread",
    Boolean = "true false",
    Constant = "null",
    Number = "0 42",
    Operator = ":= ::= ← = == != <> ≠ < <= ≤ > >= ≥ && ∧ || ∨ ! ~ ¬ + - − * × / % ..",
    plain = "x x1 ending odd first éif ifé 变量end",
  }) do
    for word in (words .. " " .. words:upper()):gmatch("%S+") do
      table.insert(cases, { word, word, group })
    end
  end
  assert_colours(cases)
end)

test("fi, od and done are names where no block can end", function()
  assert_colours({
    { "while c do x := 1 od; y := 2", "od", "Keyword" },
    { "if c then skip /* c */ fi // over", "fi", "Keyword" },
    { "done := true", "done", "plain" },
    { "done[0] ← 1", "done", "plain" },
    { "x := 1 − od", "od", "plain" },
    { "await done", "done", "plain" },
    { "while ¬done do", "done", "plain" },
    { "x←any", "any", "Keyword" },
    { "2×true", "true", "Boolean" },
    { "thread worker do", "worker", "Function" },
  })
end)

test("an operator's word can name its operand", function()
  assert_colours({
    { "property x UNTIL until", "UNTIL", "Keyword" },
    { "property x UNTIL until", "until", "plain" },
    { "invariant p[0] AT at", "AT", "Keyword" },
    { "invariant not until IMPLIES x", "until", "plain" },
    { "invariant not until IMPLIES x", "IMPLIES", "Keyword" },
  })
end)

test("comments hide exactly their own text", function()
  assert_colours({
    { "// if /*", "if", "Comment" },
    { "skip # if (*", "skip", "Keyword" },
    { "/* /* */ skip", "skip", "Keyword" },
    { "/*/ skip */", "skip", "Comment" },
    { "(* (* *) skip", "skip", "Comment" },
    { "if *) skip", "if", "Comment" },
    { "(*) skip *)", "skip", "Comment" },
    { "(**) skip", "skip", "Keyword" },
  })
end)

local indented = vim.split(
  [[
thread p[i in 0..1] do
  WHILE x < 3 DO // the end
    if a then
      done := true
    elif b then
      await done
    else
      (
        skip
      )
    fi
    // while this do
    if c then skip else skip end
    if c or
        // or else
        d ∧
        e then
      x :=
          1
    end
  OD
  while c {
    if d {
      skip
    } else if e {
      skip
    } else {
      ending := 1
    }
  }
end]],
  "\n"
)

test("= indents blocks in every spelling", function()
  local nvim = open(vim.tbl_map(vim.trim, indented))
  nvim:type("gg=G")
  nvim:wait_for(LINES, indented)
end)

test("= leaves the inside of a comment alone", function()
  local nvim = open({ "while c do", "(* if then", "       do", "  *)", "skip", "end" })
  nvim:type("gg=G")
  nvim:wait_for(LINES, { "while c do", "  (* if then", "       do", "  *)", "  skip", "end" })
end)

test("lines find their place as they are typed", function()
  local nvim = open({})
  nvim:type("iwhile c do<CR>first := 1<CR>done := true<CR>if d then<CR>skip<CR>else<CR>skip<CR>fi<CR>end<Esc>")
  nvim:wait_for(LINES, {
    "while c do",
    "  first := 1",
    "  done := true",
    "  if d then",
    "    skip",
    "  else",
    "    skip",
    "  fi",
    "end",
  })
end)

test("= agrees with the formatter on every example", function()
  local nvim = open({})
  for _, file in ipairs(vim.fn.glob(Editor.examples .. "/*.zl", false, true)) do
    local lines = vim.fn.readfile(file)
    local flat = nvim.folder .. "/" .. vim.fn.fnamemodify(file, ":t")
    vim.fn.writefile(vim.tbl_map(vim.trim, lines), flat)
    nvim:command("edit! " .. flat)
    nvim:type("gg=G")
    nvim:wait_for(LINES, lines)
  end
end)

local sample = vim.fn.readfile(Editor.examples .. "/../editor/testdata/keywords.zl")

test("a word is a keyword exactly where the parser takes it for one", function()
  local nvim = open(vim.tbl_map(string.lower, sample))
  local others = { "", "zipperName", "zipperOperand", "zipperText", "zipperThread", "zipperProcedure" }
  for lnum, line in ipairs(sample) do
    local marked = line:lower():gsub("()([%a_]+)", function(column, word)
      local group = nvim:eval(("vim.fn.synIDattr(vim.fn.synID(%d, %d, 0), 'name')"):format(lnum, column))
      return (vim.tbl_contains(others, group) or group:find("Comment$")) and word or word:upper()
    end)
    assert(marked == line, ("%q is coloured as %q"):format(line, marked))
  end
end)

test("= indents procedures, loops and cases", function()
  local nvim = open(vim.tbl_map(vim.trim, sample))
  nvim:type("gg=G")
  nvim:wait_for(LINES, sample)
end)

test("a case finds its place as it is typed", function()
  local nvim = open({})
  nvim:type("iselect<CR>case await a<CR>case := 1<CR>case skip<CR>skip<CR>end<Esc>")
  nvim:wait_for(LINES, { "select", "case await a", "  case := 1", "case skip", "  skip", "end" })
end)
