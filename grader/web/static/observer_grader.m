function p = observer_grader(address, token)
%OBSERVER_GRADER Load your own problem from Observer Grader, and send your answer.
%   p = observer_grader(ADDRESS) takes the address that the problem's page gives. It reads your
%   token from GRADER_TOKEN, or asks for it. A second argument gives it directly.
%
%   p.statement and p.data (p.data.A, p.data.poles, ...) hold the problem.
%   p.submit(L) sends an answer with all its digits, and prints the verdict.
%   p.submit('wanted-polynomial', [1 16 64], 'observer-gain', L) sends several steps.
if nargin < 2
    token = getenv('GRADER_TOKEN');
end
if isempty(token)
    token = input('Token: ', 's');
end
token = strtrim(char(token));
address = char(address);
p = call(address, '', token, {});
setenv('GRADER_TOKEN', token);
for key = {'poles', 'controller_poles'}
    if isfield(p.data, key{1})
        pairs = p.data.(key{1});
        if ndims(pairs) == 2
            p.data.(key{1}) = (pairs(:, 1) + 1i * pairs(:, 2)).';
        else
            p.data.(key{1}) = pairs(:, :, 1) + 1i * pairs(:, :, 2);
        end
    end
end
version = sprintf('%d', p.version);
p.submit = @(varargin) submit(address, token, version, varargin);
end

function reply = submit(address, token, version, given)
if numel(given) == 1
    form = {'answer', as_text(given{1})};
elseif isempty(given) || mod(numel(given), 2)
    error('Give one answer, or the name of each step followed by its answer.');
else
    form = given;
    for k = 1:2:numel(given)
        form{k} = ['answer[' char(given{k}) ']'];
        form{k + 1} = as_text(given{k + 1});
    end
end
reply = call(address, '/attempts', token, [form, {'version', version}]);
disp(reply.summary);
end

function text = as_text(value)
if isstruct(value)
    text = '';
    for name = fieldnames(value).'
        text = [text sprintf('%s = %s\n', name{1}, as_text(value.(name{1})))];
    end
elseif isa(value, 'tf') || isa(value, 'zpk') || isa(value, 'ss')
    [num, den] = tfdata(value, 'v');
    text = ['tf(' mat2str(num, 17) ', ' mat2str(den, 17) ')'];
elseif isnumeric(value) || islogical(value)
    text = mat2str(double(value), 17);
else
    text = char(value);
end
end

function reply = call(address, path, token, form)
[address, query] = strtok(address, '?');
% A failure is asked for with status 200, because its explanation would otherwise be dropped.
url = [address path '?status=200' strrep(query, '?', '&')];
options = weboptions('HeaderFields', {'Authorization', ['Bearer ' token]}, 'Timeout', 120);
stamp = {};
for attempt = 1:24
    if isempty(form)
        reply = webread(url, options);
    else
        reply = webwrite(url, form{:}, stamp{:}, options);
    end
    if ischar(reply)
        reply = jsondecode(reply);
    end
    if ~isfield(reply, 'code')
        return
    elseif ~strcmp(reply.code, 'unavailable')
        break
    elseif isfield(reply, 'arrival')
        stamp = {'arrival', reply.arrival};  % so that the answer keeps its first time
    end
    pause(5);
end
if strcmp(reply.code, 'unauthorized')
    setenv('GRADER_TOKEN', '');
end
error('observer_grader:refused', '%s', reply.message);
end
