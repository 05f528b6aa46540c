-- Indents a line relative to the one above. The syntax file tells code from comments, and closers from names.
local M = {}

local openers =
  { ["then"] = true, ["do"] = true, ["else"] = true, ["{"] = true, ["("] = true, select = true, case = true }
local closers = {
  ["end"] = true,
  ["fi"] = true,
  ["od"] = true,
  ["done"] = true,
  ["else"] = true,
  ["elif"] = true,
  ["case"] = true,
  ["}"] = true,
  [")"] = true,
}

local name_groups =
  { [""] = true, zipperName = true, zipperOperand = true, zipperThread = true, zipperProcedure = true }

---@param lnum integer
---@param column integer
---@return string
local function syntax_at(lnum, column)
  return vim.fn.synIDattr(vim.fn.synID(lnum, column, 0), "name")
end

---@param lnum integer
---@return boolean
local function continues_comment(lnum)
  if lnum == 1 then
    return false
  end
  local outermost = vim.fn.synstack(lnum - 1, #vim.fn.getline(lnum - 1) + 1)[1]
  local group = outermost and vim.fn.synIDattr(outermost, "name")
  return group == "zipperBlockComment" or group == "zipperNestingComment"
end

--- Lists the words and signs of a line's code, in lower case.
---@param lnum integer
---@return string[]
local function tokens_of(lnum)
  local line, tokens = vim.fn.getline(lnum):lower(), {}
  local column = line:find("%S")
  while column do
    local token = line:match("^[%w_\128-\255]+", column) or line:sub(column, column)
    local group = syntax_at(lnum, column)
    if group == "zipperText" or token:find("^%a") and name_groups[group] then
      table.insert(tokens, "name")
    elseif group:find("Operator$") then
      table.insert(tokens, "operator")
    elseif not group:find("Comment$") then
      table.insert(tokens, token)
    end
    column = line:find("%S", column + #token)
  end
  return tokens
end

--- Beside braces, else and elif neither open nor close anything.
---@param tokens string[]
---@param index integer
---@return boolean
local function is_braced_branch(tokens, index)
  if tokens[index] ~= "else" and tokens[index] ~= "elif" then
    return false
  end
  for next = index + 1, #tokens do
    if openers[tokens[next]] and tokens[next] ~= "(" then
      return tokens[next] == "{"
    end
  end
  return false
end

---@param lnum integer
---@return integer own levels that the line's first token takes from the line itself
---@return integer total levels that the line opens, less those that it closes
local function levels_of(lnum)
  local tokens, own, total = tokens_of(lnum), 0, 0
  for index, token in ipairs(tokens) do
    local is_in_expression = token == "(" and index < #tokens or token == ")" and index > 1
    if not is_braced_branch(tokens, index) and not is_in_expression then
      total = total + (openers[token] and 1 or 0) - (closers[token] and 1 or 0)
      if index == 1 and closers[token] then
        own = 1
      end
    end
  end
  return own, total
end

--- As in the formatter, what follows an operator, a comma or a quantifier stands deeper than a body would.
---@param lnum integer
---@return integer
local function levels_for_continuing(lnum)
  for above = lnum - 1, 1, -1 do
    local tokens = tokens_of(above)
    if #tokens > 0 then
      local last, is_label = tokens[#tokens], #tokens == 2
      return (last == "operator" or last == "," or last == ":" and not is_label) and 2 or 0
    end
  end
  return 0
end

--- Serves as 'indentexpr'.
---@param lnum integer
---@return integer
function M.of_line(lnum)
  if continues_comment(lnum) then
    return -1
  end
  local above, levels = vim.fn.prevnonblank(lnum - 1), 0
  if above == 0 then
    return 0
  end
  while continues_comment(above) do
    levels = levels + select(2, levels_of(above))
    above = above - 1
  end
  local own_above, total_above = levels_of(above)
  levels = levels + own_above + total_above - levels_of(lnum)
  levels = levels + levels_for_continuing(lnum) - levels_for_continuing(above)
  return math.max(0, vim.fn.indent(above) + levels * vim.fn.shiftwidth())
end

return M
