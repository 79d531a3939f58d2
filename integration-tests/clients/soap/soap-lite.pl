# Drives the server with SOAP::Lite and no WSDL. Arguments: its address, and the admin's password.
use strict;
use warnings;
use utf8;
use JSON::PP;
use SOAP::Lite;

my ($url, $password) = @ARGV;

# Perl does not tell numbers from text, so values are compared as text.
sub plain {
    my ($value) = @_;
    return [map { plain($_) } @$value] if UNIVERSAL::isa($value, 'ARRAY');
    return {map { $_ => plain($value->{$_}) } keys %$value} if UNIVERSAL::isa($value, 'HASH');
    return defined $value ? "$value" : undef;
}

sub check {
    my ($label, @values) = @_;
    my ($actual, $expected) = map { JSON::PP->new->canonical->ascii->allow_nonref->encode(plain($_)) } @values;
    die "$label: expected $expected, got $actual\n" if $actual ne $expected;
    print "ok $label\n";
}

sub at { SOAP::Lite->uri('http://api.local')->proxy($url . shift) }

my $library = at('/soap');
check('sum', $library->addTwoNumbers(0.1, 0.2)->result, '0.3');
eval { $library->getUser(1) };
check('no credentials', $library->transport->code, 401);

# The client sends these only once it has been challenged.
{
    no warnings 'once';
    *SOAP::Transport::HTTP::Client::get_basic_credentials = sub { (admin => $password) };
}
my $user = $library->createUser({name => 'Zoë', age => 36})->result;
check('credentials', [@$user{qw(name age house)}], ['Zoë', 36, undef]);
my $page = $library->listUsers(SOAP::Data->name(search => "id:$user->{id}"))->result;
check('page', [map { $_->{id} } @{$page->{data}}], [$user->{id}]);
my $error = $library->createUser({name => 'Old', age => 201})->faultdetail->{error};
check('typed error', [$error->{code}, $error->{errors}{field}], ['invalid', 'age']);

my $types = at('/soap/types');
my $point = {x => 1, y => 2};
my %sample = (
    text => "Zoë <&> \x{1F600}", flag => 0, small => -2147483648, large => '9223372036854775807', ratio => 0.1,
    amount => '12345678901234567890.10', day => '2024-02-29', clock => '23:59:01',
    moment => '2026-12-20T01:02:03.456Z', key => '123e4567-e89b-12d3-a456-426614174000', blob => "\x00\xff",
    colour => 'GREEN', words => ['a', 'b'], points => [$point, $point], grid => [[1, 2], [3]],
    counts => {'a b' => 7}, places => {home => $point}, origin => $point,
    tree => {label => 'root', children => [{label => 'leaf', children => undef}]},
);
my $echo = $types->echo(\%sample);
check('every type', $echo->fault ? $echo->faultstring : $echo->result, \%sample);
check('lists', $types->echoStrings($_)->result, $_) for [], ['a'], ['a', 'b'];
check('error of a service', $types->fail('CONFLICT')->faultdetail->{error}{code}, 'conflict');
check('caller', $types->getCaller->result, 'admin');

# Last, since the version is global. This client's SOAP 1.2 is partial, so only a simple value is tried.
my $newer = SOAP::Lite->soapversion('1.2')->envprefix('env')->uri('http://api.local')->proxy("$url/soap/types");
check('SOAP 1.2', scalar $newer->echoInt(7)->result, 7);
