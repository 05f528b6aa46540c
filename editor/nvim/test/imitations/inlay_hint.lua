-- vim.lsp.inlay_hint. It stores the server's answer, and draws each line once for each version of the text. 0.7 has no
-- inline virtual text, so the hints stand at the ends of their lines.
local namespace = vim.api.nvim_create_namespace("imitation.inlay_hint")

--- By buffer, while enabled: the hints, the version that they are of, and the version at which each line was drawn.
local states = {}

local function request(buffer)
  local version = vim.lsp.util.buf_versions[buffer]
  local last = { line = vim.api.nvim_buf_line_count(buffer), character = 0 }
  local params = {
    textDocument = { uri = vim.uri_from_bufnr(buffer) },
    range = { start = { line = 0, character = 0 }, ["end"] = last },
  }
  for _, client in ipairs(vim.lsp.get_clients({ bufnr = buffer })) do
    client.request("textDocument/inlayHint", params, function(_, hints)
      if hints and states[buffer] and version == vim.lsp.util.buf_versions[buffer] then
        states[buffer].hints, states[buffer].version = hints, version
        vim.api.nvim__buf_redraw_range(buffer, 0, last.line)
      end
    end, buffer)
  end
end

local function draw(_, _, buffer, top, bottom)
  local state = states[buffer]
  if not state or not state.hints or state.version ~= vim.lsp.util.buf_versions[buffer] then
    return
  end
  for row = top, bottom do
    if state.drawn[row] ~= state.version then
      state.drawn[row] = state.version
      vim.api.nvim_buf_clear_namespace(buffer, namespace, row, row + 1)
      for _, hint in ipairs(state.hints) do
        if hint.position.line == row then
          vim.api.nvim_buf_set_extmark(buffer, namespace, row, 0, { virt_text = { { hint.label } } })
        end
      end
    end
  end
end

return function(minor)
  vim.lsp.inlay_hint = {
    is_enabled = function(filter)
      return states[filter.bufnr] ~= nil
    end,
    enable = function(is_on, filter)
      local buffer = filter.bufnr
      if not is_on then
        states[buffer] = nil
        vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
      elseif minor < 12 or not states[buffer] then
        -- From 0.12, enabling what is enabled does nothing.
        states[buffer] = { drawn = {} }
        request(buffer)
      end
    end,
  }
  vim.lsp.handlers["workspace/inlayHint/refresh"] = function()
    vim.tbl_map(request, vim.tbl_keys(states))
    return vim.NIL
  end
  vim.api.nvim_set_decoration_provider(namespace, { on_win = draw })
end
