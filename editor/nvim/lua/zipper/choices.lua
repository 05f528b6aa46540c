-- Gets the thread and the value of a move, from a command's arguments or by asking.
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
---@param position zipper.Position
---@return string
local function describe(choice, position)
  local thread = vim.tbl_filter(function(thread)
    return thread.name == choice.thread
  end, position.threads)[1]
  return ("%s %s  %s"):format(thread.name, thread.nodeName, thread.text)
end

---@param choice zipper.Choice
---@param title string
---@param on_value fun(value?: boolean|integer)
local function ask_for_value(choice, title, on_value)
  if choice.count <= MOST_LISTED then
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

--- Asks for what the given move leaves open. Does not call back if the user declines.
---@param position zipper.Position
---@param given zipper.Move
---@param on_move fun(move: zipper.Move)
function M.ask(position, given, on_move)
  local choices = vim.tbl_filter(function(choice)
    return choice.thread == (given.thread or choice.thread)
  end, position.choices)
  if #choices == 0 or given.value ~= nil or (position.ahead and not given.thread) then
    return on_move(given)
  end

  local function on_thread(choice)
    if choice and choice.count == 1 then
      on_move({ thread = choice.thread })
    elseif choice then
      ask_for_value(choice, describe(choice, position), function(value)
        if value ~= nil then
          on_move({ thread = choice.thread, value = value })
        end
      end)
    end
  end
  if #choices == 1 then
    return on_thread(choices[1])
  end
  vim.ui.select(choices, {
    prompt = "Which thread moves?",
    format_item = function(choice)
      return describe(choice, position)
    end,
  }, on_thread)
end

return M
