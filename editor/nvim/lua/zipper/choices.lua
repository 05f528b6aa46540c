-- Gets the thread and the value of a move from a command's arguments, and asks for what cannot be assumed.
local status = require("zipper.status")

local M = {}

local MOST_LISTED = 20
local BOOLEANS = { ["true"] = true, ["false"] = false }

--- Reads "[thread] [value]". The server judges whether they fit.
---@param arguments string
---@return zipper.Move
function M.parse(arguments)
  local move = {}
  for word in arguments:gmatch("%S+") do
    if BOOLEANS[word:lower()] ~= nil then
      move.value = BOOLEANS[word:lower()]
    elseif word:find("^-?%d+$") then
      move.value = tonumber(word)
    else
      move.thread = word
    end
  end
  return move
end

--- Completes the name of a thread that can move.
---@param typed string
---@return string[]
function M.complete(typed)
  local position = (status.of(vim.api.nvim_get_current_buf()) or {}).position
  local names = {}
  for _, choice in ipairs(position and position.choices or {}) do
    if vim.startswith(choice.thread, typed) then
      table.insert(names, choice.thread)
    end
  end
  return names
end

---@param choice zipper.Choice
---@param on_value fun(value?: boolean|integer)
local function ask_for_value(choice, on_value)
  local title = ("%s: %s"):format(choice.thread, choice.text)
  if choice.options then
    return vim.ui.select(choice.options, { prompt = title .. ": which way?" }, function(_, index)
      on_value(index and index - 1)
    end)
  elseif choice.count <= MOST_LISTED then
    local values = type(choice.first) == "number" and vim.fn.range(choice.first, choice.last) or { true, false }
    return vim.ui.select(values, { prompt = title .. ": which value?", format_item = tostring }, on_value)
  end
  vim.ui.input({ prompt = ("An integer from %d to %d: "):format(choice.first, choice.last) }, function(text)
    local value = M.parse(text or "").value
    if value == nil and vim.trim(text or "") ~= "" then
      vim.notify(("%s is not an integer."):format(text), vim.log.levels.WARN)
    end
    on_value(value)
  end)
end

--- Asks for the value, if the thread that moves has one to choose. Does not call back if the user declines.
---@param position zipper.Position
---@param given zipper.Move
---@param on_move fun(move: zipper.Move)
function M.ask(position, given, on_move)
  local thread = given.thread or position.current
  local choice = vim.tbl_filter(function(choice)
    return choice.thread == thread
  end, position.choices)[1]
  local is_recorded = not given.thread and position.ahead and position.ahead.thread == thread
  if not choice or choice.count == 1 or given.value ~= nil or is_recorded then
    return on_move(given)
  end
  ask_for_value(choice, function(value)
    if value ~= nil then
      on_move({ thread = thread, value = value })
    end
  end)
end

--- Asks for the thread to change to, if there are several others and none is given.
---@param position zipper.Position
---@param given zipper.Move
---@param on_move fun(move: zipper.Move)
function M.ask_for_thread(position, given, on_move)
  local others = vim.tbl_filter(function(choice)
    return choice.thread ~= position.current
  end, position.choices)
  if given.thread or #others < 2 then
    return on_move({ thread = given.thread or (others[1] or {}).thread })
  end
  vim.ui.select(others, {
    prompt = "Go on with which thread?",
    format_item = function(choice)
      return ("%s  %s"):format(choice.thread, choice.text)
    end,
  }, function(choice)
    if choice then
      on_move({ thread = choice.thread })
    end
  end)
end

return M
